// A few conditions side by side. conditions-summary.csv has the means and differences, with their intervals.
val control = rateModel { plasticity { alpha = 7 } }
val conditions = sweep(
    "control" to control,
    "slow tutor" to control.with { tutor { tau = 1.s } },
    "late hearing" to control.with { feedback { delay = 25.ms } },
) { seeds = 8 }
figure("conditions") { panel { compare(conditions, lateError) } }
