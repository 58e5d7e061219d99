// Silencing the tutor
@file:Import("adult.exp.kts")

fun silencing(bird: Experiment) =
    sweep("active" to bird.then("test", 200), "silent" to bird.then("test", 200) { tutor { state = silent } }) { seeds = birds }
val silenced = silencing(adult)
val variability = measureOf("CV of pitch (%)") { 100 * it.windowSd("test") / it.lateMean("test") }
val firing = stereotypy(last - 9..last)
val songSd = measureOf("SD of the whole song", records = "output:last10") { run ->
    val songs = (last - 9..last).map { run.matrix(Signal.OUTPUT, it).toArray() }
    sqrt(songs.zipWithNext { a, b -> a.zip(b) { x, y -> (x - y).pow(2) / 2 }.average() }.average())
}

figure("silenced-tutor") {
    caption = "The adult with its tutor active, and silent for 200 renditions. A and C are of the last ten."
    panel("A") { compare(silenced, songSd) }
    panel("B") { compare(silenced, windowSd(over = "test")) }
    panel("C") { compare(silenced, firing) }
}

inBirds("Without the tutor, the whole song varies less", "Ölveczky et al. 2005") {
    difference("change of the whole song’s sd", silenced.cell(songSd, 1), silenced.cell(songSd, 0)) { it[songSd] }.high < 0
}
inBirds("Without the tutor, RA’s firing is more stereotyped", "Ölveczky et al. 2011") {
    difference("change of the correlation", silenced.cell(firing, 1), silenced.cell(firing, 0)) { it[firing] }.low > 0
}

fun ClaimScope.variesLikeAFinch(both: Sweep) = measure("CV in %", both.cell(0)) { it[variability] } in 2.0..4.5

val varying = adultOn("variability")
figure("silenced-tutor-pitch") { panel { benchmarkCurves(varying, "variability") } }
inBirds("Pitch varies as much as a finch’s, and less without LMAN", "the benchmark variability") { varying.agreesOn("variability") }

val stronger = silencing(adult.with { tutor { weight = 800.pA } })
figure("silenced-tutor-changed") { panel { compare(stronger, variability) } }
changedModel("Pitch varies by 2 to 4.5%", "tutor.weight = 800 pA, eight times the paper’s") { variesLikeAFinch(stronger) }
