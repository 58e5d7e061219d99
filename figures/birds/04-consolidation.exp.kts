// Bias, then consolidation
@file:Import("adult.exp.kts")

fun probing(bird: Experiment) = bird.probed("tutor neutral", every = 100, repeats = 5) { tutor { state = neutral } }

val held = adultOn("consolidation")
inBirds("A shift needs LMAN at first, and less so as it is kept up", "the benchmark consolidation") { held.agreesOn("consolidation") }

// The share of the shift at a rendition that a neutral tutor undoes, and whether that is more than chance.
fun ClaimScope.undone(both: Sweep, at: Int): Pair<Double, Boolean> {
    val shift = effect("shift at $at", both) { it.windowMean(at - 2, at + 2) }
    val bias = effect("tutor’s part at $at", both) { run ->
        run.windowMean(at - 2, at + 2) - run.probe("tutor neutral").filter { it.rendition == at }.map { it.mean }.average()
    }
    return measure("share undone at $at", bias.mean / shift.mean) to (shift.low > 0 && bias.low > 0)
}

fun ClaimScope.consolidates(both: Sweep, early: Int, late: Int): Boolean {
    val (recent, isClear) = undone(both, early)
    return undone(both, late).first < recent / 2 && recent > 0.25 && isClear
}

fun shifting(bird: Experiment, eta: Double): Sweep {
    val (control, shifted) = listOf(0, -5).map { by ->
        probing(bird.then("grown", 45).then("shift", 1000) { feedback { shift = by }; plasticity { rate = eta } })
    }
    return sweep("no shift" to control, "shift" to shifted) { seeds = birds }
}
val slow = shifting(rateAdult, eta = 1e-4)
figure("consolidation-changed") { panel { windowCurve(slow); xRange = 250..1300; yLabel = "Pitch" } }
changedModel("Without LMAN’s bias, a quarter or more of recent learning is undone, but under half as much of older learning", "the rate model with an error tutor, shifted feedback for noise, and η = 1e-4") {
    consolidates(slow, early = 300, late = 1200)
}
