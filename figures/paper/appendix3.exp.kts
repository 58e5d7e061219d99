// Appendix figure 3. The conductor need not fire in sequence: any fixed pattern will do.

val scattered = rateModel {
    renditions = 3000
    conductor {
        pattern = random
        burstLength = 30.ms
    }
    plasticity {
        alpha = 5
        nonNegative = true
    }
    readout { mode = pushPull }
}

// How well it learns depends much on the pattern that is drawn.
val patterns = scattered.seeds(8)

figure("appendix3") {
    caption = """
        A: 20 of the 100 conductors, each active in a random tenth of the program, the same in every
        rendition. B: learning with eight such patterns, as their mean and range; the inset is for that of A."""
    panel("A") { raster(scattered, conductorBursts, neurons = 0..19) }
    panel("B") { learningCurve(patterns, inset = output(channel = 0)) }
}

claim("A random conductor learns, to about 2.6") {
    measure("error at the end, mean of 8 patterns", patterns.runs.map { it.finalError }.average()) in about(2.6)
}
