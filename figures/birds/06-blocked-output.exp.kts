// Blocking the tutor’s output
@file:Import("adult.exp.kts")

val unseen = adultOn("covert")
figure("blocked-output") { panel { benchmarkCurves(unseen, "covert") } }
inBirds("Learning goes on unseen, and shows at once on unblocking", "the benchmark covert") { unseen.agreesOn("covert") }
