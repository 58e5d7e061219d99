// Two syllables of one bird, trained in opposite directions.
val training = learnerModel(basalGanglia) {
    days = 1
    syllable("a") { window { from = 20.ms; to = 30.ms } }
    syllable("b") { window { from = 160.ms; to = 170.ms } }
}.thenDays("noise", 4) {
    syllable("a") { noise { penalty = 1; escape = up } }
    syllable("b") { noise { penalty = 1; escape = down } }
}
figure("two-syllables") { panel { pitchCurve(pitch(training.seeds(8)).unit(sds).smoothed(100).withInterval()) } }
