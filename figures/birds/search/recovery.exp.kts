// What lets trained pitch return?
@file:Import("../02-pitch-training.exp.kts")

val young = adult.with { seed = 11 }
val changes = listOf(200, 300, 500, 700, 1000).map { "tutor.weight = $it pA" to young.with { tutor { weight = it.pA } } } +
    listOf(4, 16).map { "tutor.spikesPerBurst = $it" to young.with { tutor { spikesPerBurst = it } } } +
    listOf(12, 4, 1).map { "student.perChannel = $it" to young.with { student { perChannel = it } } } +
    listOf(0.012, 0.04).map { "tutor.learningRate = $it" to young.with { tutor { learningRate = it } } }

for ((change, bird) in changes) {
    val both = training(bird).seeds(2)
    changedModel("Pitch returns afterwards", change) { returns(both) }
}
