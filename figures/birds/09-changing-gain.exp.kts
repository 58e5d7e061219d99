// A gain that changes
@file:Import("adult.exp.kts")

val young = spikingModel {
    renditions = 250
    program { relaxation = 1200.ms }
    conductor { overhang = 50.ms }
    plasticity { matchedTau = 5120.ms }
}
fun growing(gainStep: Double, etaStep: Double) = (1..3).fold(young) { bird, k ->
    bird.then("step $k", 250) { tutor { gain = 0.5 * gainStep.pow(k) }; plasticity { rate = 3e-6 * etaStep.pow(k) } }
}
val schedules = sweep(
    "constant" to growing(1.0, 1.0), "gain × 8" to growing(2.0, 1.0), "η / 8" to growing(1.0, 0.5), "both" to growing(2.0, 0.5),
) { seeds = birds }

figure("changing-gain") {
    caption = "The spiking model with τ* = 5,120 ms. At each step the tutor’s gain doubles, or η halves, or both."
    panel("A") { learningCurve(schedules) }
    panel("B") { compare(schedules, lateError) }
}

fun ClaimScope.lowers(name: String, cell: Int, than: Int) =
    -difference(name, schedules.cell(cell), schedules.cell(than)) { it.lateError }.high

prediction("A falling η lowers the late error more than a rising gain does") {
    measure("constant", schedules.cell(0)) { it.lateError }
    lowers("rising gain, against that", 1, than = 0)
    lowers("falling η, against the rising gain", 2, than = 1) > 0
}
prediction("Once η falls, a rising gain lowers it further") { lowers("both, against the falling η", 3, than = 2) > 0 }
