// Blocking the tutor’s output
@file:Import("adult.exp.kts")

// The block leaves the tutor a share of its synapse, and stops the student's plasticity.
fun blocking(bird: Experiment, weight: Int, leak: Double) = withAndWithoutNoise(
    bird.then("noise", 1000) { tutor { this.weight = (leak * weight).pA }; plasticity { rate = 0 } }
        .then("unblocked", 300) { tutor { this.weight = weight.pA }; plasticity { rate = 3.5e-6 }; noise { penalty = 0 } }
)
val blocked = blocking(adult, weight = 100, leak = 0.0)

figure("blocked-output") {
    caption = "Pitch training while the tutor cannot reach the student, and what follows when it can again."
    panel { windowCurve(blocked); xRange = 7800..9300; yLabel = "Pitch" }
}

fun ClaimScope.learnsUnseen(both: Sweep): Boolean {
    val during = effect("shift while blocked", both) { it.lateMean("noise") }
    val after = effect("in the first 10 renditions after", both) { it.windowMean(9000, 9009) }
    return after.low > 0 && after.mean > 3 * abs(during.mean)
}

inBirds("Learning goes on unseen, and shows at once on unblocking", "Charlesworth et al. 2012") { learnsUnseen(blocked) }
