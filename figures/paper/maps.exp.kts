// What the paper's four maps share: every student against every tutor, on twelve timescales.

val timescales = doublings(from = 10.ms, count = 12)

fun mapOver(circuit: Experiment): Sweep {
    val long = circuit.with {
        renditions = 1000
        program { relaxation = 1200.ms }
        conductor { overhang = 50.ms }
    }
    return sweep(long) {
        vary(plasticity.matchedTau, timescales)
        vary(tutor.tau, timescales)
    }
}

val errorColours = 0.5..10.0

// Each column to the left of the diagonal halves the tutor's memory.
val sixteenTimesTooFast = -11..-4
val fourOrEightTimesTooFast = -3..-2
val tooSlow = 1..11

fun List<Result>.shareWorse() = count { it.deteriorated }.toDouble() / size
fun List<Result>.shareLeft() = map { it.finalError / it.firstError }.average()
fun List<Result>.worst() = maxOf { it.finalError }
fun List<Result>.shareAlike(others: List<Result>) =
    zip(others).count { (a, b) -> a.deteriorated == b.deteriorated }.toDouble() / size

// Two maps in which nothing happens are alike too, so a band needs both of its sides.
fun ClaimScope.hasBand(map: Sweep): Boolean {
    val left = measure("mean share of the first error left, matched", map.diagonal.shareLeft())
    val worse = measure("share that got worse, 16 or more times too fast", map.offDiagonal(sixteenTimesTooFast).shareWorse())
    return map.diagonal.shareWorse() == 0.0 && left < 0.5 && worse > 0.9
}
