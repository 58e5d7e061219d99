// How much is lost if the tutor knows only whether the output is too high or too low?
val informed = rateModel { renditions = 400 }
val signOnly = sweep(informed.with { tutor { loss = absolute } }) {
    vary(tutor.gain, listOf(0.5, 2, 8))
    seeds = 3
}
figure("sign-only") {
    panel { logScale = true; learningCurve("whole error" to informed.seeds(3), "sign only" to signOnly) }
}
