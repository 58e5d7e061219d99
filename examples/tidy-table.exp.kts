// A figure, and runs.csv with a row per run, ready for pandas or R.
val gains = sweep(rateModel()) {
    vary(tutor.gain, listOf(0.1, 0.2, 0.5, 1))
    vary(plasticity.alpha, listOf(0, 7))
    seeds = 3
}
val peak = measureOf("Peak output", records = "output:last") { it.matrix(Signal.OUTPUT, last).toArray().max() }
val runs = table(gains, lateError, renditionsTo(error = 2), peak)
figure("tidy-table") { panel { lines(runs, tutor.gain, peak) } }
export("runs", runs)
