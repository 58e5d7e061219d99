// Pitch before and after training, and how it is correlated from one rendition to the next.
val training = learnerModel(basalGanglia) { days = 1; window { from = 100.ms; to = 110.ms } }
    .thenDays("noise", 3) { noise { penalty = 1; threshold = 1.5; unit = sds } }
val birds = pitch(training.seeds(8))
val before = birds.days(0, 0).called("before")
val after = birds.days(3, 3).called("after")

figure("before-and-after") {
    panel("A") { pitchHistogram(before, after) }
    panel("B") { autocorrelation(before, after, lags = 20) }
}
