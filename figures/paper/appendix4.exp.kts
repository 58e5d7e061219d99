// Appendix figure 4. How the model's students fire, with the weights of a young and of a grown bird.
// `twostage paper --recordings FILE` adds your own recordings; we do not have the paper's.

val juvenile = spikingModel {
    renditions = 50
    student { perChannel = 50 }
    plasticity { rate = 0 }
    tutor { gain = 0 }
}
val adult = juvenile.with {
    weights {
        perStudent = 45.5
        mean = 92.4.pA
        sd = 88.9.pA
    }
}

figure("appendix4") {
    caption = """
        Six spike statistics over 50 renditions without learning, with the median and the quartiles.
        ${if (recordings.isEmpty()) "Only the model is shown, since no recordings were given." else "Beside the model are the recordings that were given."}"""
    panel { violins("juvenile" to juvenile, "adult" to adult, beside = recordings) }
}

fun ClaimScope.firesLike(bird: Experiment, vararg expected: Double): Boolean {
    val names = listOf("rate", "CV", "skewness", "bursts per second", "burst length", "rate in bursts")
    val found = bird.spikeStatistics(0..49).values()
    return names.indices.map { measure(names[it], found[it]) in about(expected[it]) }.all { it }
}

claim("Juvenile students fire as in the authors' program") { firesLike(juvenile, 42.8, 1.11, 3.4, 5.3, 48.0, 115.0) }

claim("Adult students do too, in shorter and faster bursts") { firesLike(adult, 43.5, 1.80, 3.7, 6.1, 28.0, 209.0) }
