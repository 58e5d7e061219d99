// Training up, down and up again, as percent of each bird's own baseline, with the sem over eight birds.
val training = learnerModel(basalGanglia) { days = 2; window { from = 100.ms; to = 110.ms } }
    .thenDays("up", 3) { noise { penalty = 1; escape = up; threshold = 3; unit = percent } }
    .thenDays("down", 4) { noise { escape = down; threshold = -3 } }
    .thenDays("up again", 4) { noise { escape = up; threshold = 3 } }
val birds = pitch(training.seeds(8)).unit(percent).withSem()

figure("up-down-up") {
    panel("A") { pitchCurve(birds.smoothed(200)) }
    panel("B") { hitShare(birds) }
}
