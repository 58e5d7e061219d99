// Why does a large penalty raise pitch whichever side it hits, and which penalty trains both ways?
@file:Import("../adult.exp.kts")

fun training(penalty: Int, changes: Settings.() -> Unit = {}): Sweep {
    val bird = adult.with { seed = 11 }
    val ways = listOf("up" to up, "down" to down).map { (name, way) ->
        name to bird.then("noise", 1000) { changes(); noise { this.penalty = penalty; escape = way } }
    }
    return sweep("no noise" to bird.then("noise", 1000, changes), ways[0], ways[1]) { seeds = 8 }
}

fun ClaimScope.trainsBothWays(all: Sweep): Boolean {
    val (raised, lowered) = listOf("up", "down").mapIndexed { k, way -> difference(way, all.cell(k + 1), all.cell(0)) { it.lateMean("noise") } }
    return raised.low > 0 && lowered.high < 0
}

val tried = listOf(5, 10, 20, 50).map { "noise.penalty = $it" to training(it) } + listOf(
    "50, with no floor under the weights" to training(50) { plasticity { nonNegative = false } },
    "50, with no limit on the tutor’s rate" to training(50) { tutor { saturating = false } },
    "50, with neither" to training(50) { plasticity { nonNegative = false }; tutor { saturating = false } },
)
for ((change, all) in tried) changedModel("Pitch is trained both ways", change) { trainsBothWays(all) }

// Noise that follows the other channel says nothing of this syllable. Without the floor, weights are free to move both ways.
val free: Settings.() -> Unit = { plasticity { nonNegative = false } }
val grown = adult.with { seed = 11; syllable("other") { window { channel = 1; from = 200.ms; to = 210.ms } } }
val chance = sweep(
    "no noise" to grown.then("noise", 1000, free),
    "noise by chance" to grown.then("noise", 1000) { free(); syllable("other") { noise { penalty = 50 } } },
) { seeds = 8 }

// For each of channel 0's students, the summed weight from the conductors that burst in the 30 ms up to the syllable's end.
fun drives(run: Result) = run.matrix(Signal.WEIGHTS, last).let { w -> (0..39).map { j -> (67..78).sumOf { i -> w.at(i, j) } } }
val meanDrive = measureOf("mean drive", records = "weights:last") { drives(it).average() }
val driveSd = measureOf("sd of the drive", records = "weights:last") { run -> drives(run).let { d -> sqrt(d.sumOf { (it - d.average()).pow(2) } / d.size) } }
val silentShare = measureOf("share of silent students", records = "spikes:last") { run ->
    val spikes = run.matrix(studentSpikes, last)
    (0..39).count { j -> (0 until spikes.rows()).none { spikes.at(it, 0).toInt() == j && spikes.at(it, 1) in 180.0..210.0 } } / 40.0
}

claim("Noise that carries no information scatters the students' weights, and so raises pitch") {
    val (_, scatter, _) = listOf(meanDrive, driveSd, silentShare).map { m -> difference(m.name, chance.cell(m, 1), chance.cell(m, 0)) { it[m] } }
    scatter.low > 0 && effect("pitch", chance) { it.lateMean("noise") }.low > 0
}
