// What makes pitch as variable as a finch’s?
@file:Import("../01-silenced-tutor.exp.kts")

val young = adult.with { seed = 11 }
val changes = listOf(200, 300, 500, 700, 800, 1000).map { "tutor.weight = $it pA" to young.with { tutor { weight = it.pA } } } +
    listOf(4, 16).map { "tutor.spikesPerBurst = $it" to young.with { tutor { spikesPerBurst = it } } } +
    listOf(12, 4, 2, 1).map { "student.perChannel = $it" to young.with { student { perChannel = it } } }

for ((change, bird) in changes) {
    val both = silencing(bird).seeds(2)
    changedModel("Pitch varies by about 3%", change) { variesLikeAFinch(both) }
}
