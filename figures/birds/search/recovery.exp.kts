// What lets trained pitch return?
@file:Import("../adult.exp.kts")

fun training(bird: Experiment) =
    withAndWithoutNoise(bird.then("noise", 1000).then("recovery", 3000) { noise { penalty = 0 } })

// Two seeds are too few for an interval, so the means decide.
fun ClaimScope.returns(both: Sweep) =
    effect("shift", both) { it.lateMean("noise") }.mean / 3 > abs(effect("left after recovery", both) { it.lateMean("recovery") }.mean)

val young = adult.with { seed = 11 }
val changes = listOf(200, 300, 500, 700, 1000).map { "tutor.weight = $it pA" to young.with { tutor { weight = it.pA } } } +
    listOf(4, 16).map { "tutor.spikesPerBurst = $it" to young.with { tutor { spikesPerBurst = it } } } +
    listOf(12, 4, 1).map { "student.perChannel = $it" to young.with { student { perChannel = it } } } +
    listOf(0.012, 0.04).map { "tutor.learningRate = $it" to young.with { tutor { learningRate = it } } }

for ((change, bird) in changes) {
    val both = training(bird).seeds(2)
    changedModel("Pitch returns afterwards", change) { returns(both) }
}
