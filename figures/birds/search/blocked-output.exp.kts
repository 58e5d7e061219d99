// Does a leak in the block, or a stronger tutor, let learning go on unseen?
@file:Import("../06-blocked-output.exp.kts")

for (pA in listOf(100, 700)) for (leak in listOf(0.0, 0.1, 0.3)) {
    val both = blocking(adult.with { seed = 11; tutor { weight = pA.pA } }, pA, leak)
    changedModel("Learning unseen", "tutor.weight = $pA pA, of which $leak is left") { learnsUnseen(both) }
}
