// One syllable of a lab's log, laid over the model by day. The log is made up.
val log = pitchLog("own-log.csv") { where("syllable", "a") }
val training = learnerModel(basalGanglia) { calendar { day = 200 }; days = 1; window { from = 100.ms; to = 110.ms } }
    .thenDays("noise", 7) { noise { penalty = 1 } }

figure("log-over-model") {
    panel("A") { pitchDots(log) }
    panel("B") { pitchCurve(pitch(training.seeds(8)).withSd(), pitch(log)) }
    panel("C") { hitShare(pitch(training.seeds(8)), pitch(log)) }
}
export("days", log.byDay())
