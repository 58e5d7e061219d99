// Does a larger network tolerate a worse-matched tutor? This student's matched tutor has 320 ms.
val learner = spikingModel { renditions = 150; plasticity { alpha = 7 } }
val mismatch = sweep(learner) {
    vary(tutor.tau, doublings(from = 20.ms, count = 7))
    vary(student.perChannel, listOf(5, 20, 80))
}
figure("tolerance") {
    panel { logScale = true; curve(mismatch, lateError) }
}
