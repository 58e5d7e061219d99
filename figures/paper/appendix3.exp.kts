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

figure("appendix3") {
    caption = """
        A: 20 of the 100 conductors, each active in a random tenth of the program, the same in every
        rendition. B: learning with that conductor."""
    panel("A") { raster(scattered, conductorBursts, neurons = 0..19) }
    panel("B") { learningCurve(scattered, inset = output(channel = 0)) }
}

claim("A random conductor learns, to about 2.6") {
    measure("error at the end, mean of 8 patterns", scattered.seeds(8).runs.map { it.finalError }.average()) in about(2.6)
}
