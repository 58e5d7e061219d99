// Whole alternatives with names: two models on one song, and three targets.
val song = smoothRate
val models = sweep("rate" to rateModel { program { target = song } }, "spiking" to spikingModel { program { target = song } }) { seeds = 3 }
val ramp = targetOf(600.ms, channels = 2) { _, t -> t / 10 }
val targets = sweep(
    "smooth" to rateModel(), "bursts" to rateModel { program { target = fiveChannels } }, "ramp" to rateModel { program { target = ramp } },
) { seeds = 3 }
figure("alternatives") {
    panel("A") { logScale = true; learningCurve(models) }
    panel("B") { compare(targets, lateError) }
}
