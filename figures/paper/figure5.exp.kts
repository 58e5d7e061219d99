// Figure 5. The same principles hold in a spiking network, whose students come to fire in bursts.
@file:Import("maps.exp.kts")

val singer = spikingModel {
    renditions = 600
    program { target = fiveChannels }
    plasticity { rate = 5e-6 }
    tutor { gain = 1 }
}
val onePerChannel = listOf(0, 40, 80, 120, 160)
val untrained = 0..4
val trained = last - 4..last

val mismatch = mapOver(spikingModel())

figure("figure5") {
    caption = """
        Spiking model. B: one student of each of five channels, in the first and the last five renditions.
        C: the error of that run, with one channel's last output. D: the error after 1,000 renditions for
        every pair of student and tutor. Panel A of the paper shows recordings."""
    panel("B") {
        title = "Untrained"
        raster(singer, neurons = onePerChannel, renditions = untrained)
    }
    panel {
        title = "Trained"
        raster(singer, neurons = onePerChannel, renditions = trained)
    }
    panel("C") { learningCurve(singer, inset = output(channel = 0)) }
    panel("D") { heatmap(mismatch, finalError, logScale = true, range = errorColours) }
}

video("video5", singer, "The run of Figure 5C.")

// Without learning the CV moves by about 1%, and the correlation by about 0.05.
claim("Firing becomes burstier") {
    val before = measure("CV of intervals before", singer.spikeStatistics(untrained).cv)
    measure("after", singer.spikeStatistics(trained).cv) > 1.25 * before
}

claim("Firing becomes more stereotyped") {
    val before = measure("correlation between renditions before", singer.stereotypy(untrained))
    measure("after", singer.stereotypy(trained)) > before + 0.15
}

claim("The error falls from about 7.8, to 4.3 near rendition 300 and 4.0 at the end") {
    val first = measure("first", singer.firstError)
    val middle = measure("near 300", singer.errorAt(290..310))
    val late = measure("late", singer.lateError)
    first in about(7.8) && middle in about(4.3) && late in about(4.0)
}

claim("Matched tutors of up to 1280 ms leave an error of 1 to 3") {
    val errors = mismatch.diagonal.take(8).map { it.finalError }
    val best = measure("best", errors.min())
    measure("worst", errors.max()) < about(3).endInclusive && best > about(1).start
}

claim("With longer ones it rises, to about 50") {
    measure("error at 20480 ms", mismatch.diagonal.last().finalError) in about(50)
}

claim("A tutor 16 or more times too fast does far worse than the matched one") {
    val matchedError = mismatch.diagonal.associate { it[plasticity.matchedTau] to it.finalError }
    val ratios = mismatch.offDiagonal(sixteenTimesTooFast).map { it.finalError / matchedError.getValue(it[plasticity.matchedTau]) }
    measure("median ratio of the errors", ratios.sorted()[ratios.size / 2]) > 5
}
