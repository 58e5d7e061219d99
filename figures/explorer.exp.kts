// The explorer's starting points: the paper's learning runs, and one bird of each experiment.
@file:Import("paper/figure3.exp.kts", "paper/figure4.exp.kts", "paper/figure5.exp.kts", "paper/figure6.exp.kts", "birds/adult.exp.kts")

fun Experiment.trained() = then("noise", 1000) { noise { penalty = 10 } }
fun Experiment.tested() = probed("tutor neutral", every = 100, repeats = 5) { tutor { state = neutral } }

val grown = learnerModel(songbird) { days = 2; window { from = 100.ms; to = 110.ms } }
val raised = grown.thenDays("noise", 3) { noise { penalty = 1; threshold = 80; unit = cents } }

val starts = sweep(
    "Figure 3A: a rule without timing" to rateRule,
    "Figure 3B: a rule with timing" to timingRule,
    "Figure 4A: a saturating tutor" to limited,
    "Figure 4B: a long memory" to longMemory,
    "Figure 5C: spikes and five channels" to singer,
    "Figure 6B: learning from reward" to rewarded,
    "Figure 6C: reward, with memory" to rewardedWithMemory,
    "Birds: a silenced tutor" to adult.then("silenced", 200) { tutor { state = silent } },
    "Birds: pitch training" to adult.trained().then("recovery", 3000) { noise { penalty = 0 } },
    "Birds: noise that comes late" to adult.trained().with(noise.delay.during("noise"), 50.ms),
    "Birds: bias, then consolidation" to adult.trained().tested(),
    "Birds: shifted feedback" to rateAdult.then("headphones", 400) { feedback { shift = 5 }; plasticity { rate = 5e-5 } }
        .then("recovery", 400) { feedback { shift = 0 } }.tested(),
    "Birds: blocked output" to adult.then("blocked", 1000) { noise { penalty = 10 }; tutor { weight = 0.pA }; plasticity { rate = 0 } }
        .then("unblocked", 300) { noise { penalty = 0 }; tutor { weight = 100.pA }; plasticity { rate = 3.5e-6 } },
    "Birds: an artificial tutor" to rateAdult.with { plasticity { alpha = 7 } }
        .then("stimulus", 100) { tutor { state = neutral }; stimulus { rate = 10.Hz; tau = 160.ms } }.then("after", 50) { stimulus { rate = 0.Hz } },
    "Birds: late hearing" to timingRule.with { feedback { delay = 25.ms } },
    "Birds: a gain that changes" to spikingModel { plasticity { matchedTau = 5120.ms } }.then("later", 250) { tutor { gain = 2 }; plasticity { rate = 7.5e-7 } },
    "Birds: a bursty tutor, unequal students" to spikingModel { tutor { spikesPerBurst = 4 }; student { spread = 0.2 } },
    "Birds: a new song" to spikingModel { renditions = 600 }.then("new song", 600) { program { target = smoothRate } },
    "Birds: lost conductors" to spikingModel { renditions = 600 }.then("lesion", 600) { conductor { lesioned = 0.1 } },
    "Learners: pitch training" to raised.thenDays("recovery", 4) { noise { penalty = 0 } },
    "Learners: deafened after training" to raised.thenDays("deaf", 5) { noise { penalty = 0 }; feedback { deaf = true } },
    "Learners: bias, then consolidation" to raised.probed("tutor silent", every = 500, repeats = 50) { tutor { state = silent } },
    "Learners: shifted feedback" to learnerModel(songbird) { days = 2 }.thenDays("headphones", 10) { feedback { shift = 50 } },
)
