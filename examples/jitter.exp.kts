// Is it the conductor's timing jitter that keeps the error from reaching zero?
val jittery = sweep(rateModel { renditions = 1000 }) {
    vary(conductor.onsetJitter, steps(from = 0.ms, to = 3.ms, by = 0.5.ms))
    seeds = 5
}
figure("jitter") { panel { curve(jittery, lateError) } }
claim("More jitter leaves more error") {
    fun errorWith(ms: Double) = jittery.runs.filter { it[conductor.onsetJitter] == ms }.map { it.lateError }.average()
    measure("at 3 ms", errorWith(3.0)) > 2 * measure("without", errorWith(0.0))
}
