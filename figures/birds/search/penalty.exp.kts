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
