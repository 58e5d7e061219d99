// Noise that comes late
@file:Import("adult.exp.kts")

val delayed = adultOn("late-noise")
figure("late-noise") { panel { benchmarkCurves(delayed, "late-noise") } }
inBirds("Noise teaches less the later it comes, and as much as in a finch", "the benchmark late-noise") { delayed.agreesOn("late-noise") }
