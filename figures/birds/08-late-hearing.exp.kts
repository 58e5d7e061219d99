// Late hearing
@file:Import("adult.exp.kts")

val delays = sweep(rateModel()) {
    vary(feedback.delay, listOf(0.ms, 10.ms, 25.ms, 50.ms))
    vary(plasticity.matchedTau, listOf(40.ms, 320.ms))
    seeds = birds
}

figure("late-hearing") {
    caption = "The rate model’s error after 250 renditions with a matched tutor that hears late. The paper has no delay."
    panel { curve(delays, lateError); logScale = true }
}

prediction("A delay of 25 ms ruins a student with τ* = 40 ms") {
    difference("log of late over first error, against no delay", delays.cell(2, 0), delays.cell(0, 0)) { ln(it.lateError / it.firstError) }.low > 0 &&
        measure("late over first error", delays.cell(2, 0)) { it.lateError / it.firstError } > 1
}
prediction("It helps a student with τ* = 320 ms, whose timing rule makes up for it") {
    difference("change of the late error", delays.cell(2, 1), delays.cell(0, 1)) { it.lateError }.high < 0
}
