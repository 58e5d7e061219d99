// Does a leak in the block, or a stronger tutor, let learning go on unseen?
@file:Import("../adult.exp.kts")

// The block leaves the tutor a share of its synapse, and stops the student's plasticity.
fun blocking(bird: Experiment, weight: Int, leak: Double) = withAndWithoutNoise(
    bird.then("noise", 1000) { tutor { this.weight = (leak * weight).pA }; plasticity { rate = 0 } }
        .then("unblocked", 300) { tutor { this.weight = weight.pA }; plasticity { rate = 3.5e-6 }; noise { penalty = 0 } }
)

fun ClaimScope.learnsUnseen(both: Sweep): Boolean {
    val during = effect("shift while blocked", both) { it.lateMean("noise") }
    val after = effect("in the first 10 renditions after", both) { it.windowMean(9000, 9009) }
    return after.low > 0 && after.mean > 3 * abs(during.mean)
}

for (pA in listOf(100, 700)) for (leak in listOf(0.0, 0.1, 0.3)) {
    val both = blocking(adult.with { seed = 11; tutor { weight = pA.pA } }, pA, leak)
    changedModel("Learning unseen", "tutor.weight = $pA pA, of which $leak is left") { learnsUnseen(both) }
}
