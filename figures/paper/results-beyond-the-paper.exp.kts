// What the exact theory of the linear rate model adds to the paper. Each claim is tested by theory and by simulation.

val exact = rateModel { conductor { onsetJitter = 0.ms }; weights { sd = 0 } }
fun matchedTo(ms: Int) = exact.with { plasticity { matchedTau = ms.ms } }

val patient = sweep(exact.with { renditions = 20_000 }) { vary(plasticity.matchedTau, listOf(80.ms, 1280.ms)) }
val tutors = sweep(exact) {
    vary(tutor.tau, doublings(from = 80.ms, count = 6))
    vary(plasticity.matchedTau, listOf(160.ms, 640.ms))
}
val delays = sweep(exact) {
    vary(plasticity.matchedTau, listOf(40, 80, 100, 160, 320, 640).map { it.ms })
    vary(feedback.delay, listOf(0.ms, 10.ms, 25.ms, 50.ms))
}
val jittered = rateModel()

figure("beyond") {
    caption = """
        The linear rate model without jitter, simulated, with the theory dashed. A: matched tutors over a long time.
        B, C: the error after 250 renditions, against the tutor’s memory, and with a matched tutor that hears late.
        D: with the usual jitter, which the theory leaves out."""
    panel("A") { logScale = true; learningCurve(patient); colours = listOf("#0072B2", "#D55E00", "#000000", "#555555"); predictedCurve(patient) }
    panel("B") { logScale = true; curve(tutors, finalError) }
    panel("C") { logScale = true; logX = true; curve(delays, finalError) }
    panel("D") { logScale = true; learningCurve("simulated" to jittered); predictedCurve(jittered) }
}

fun ClaimScope.agree(runs: List<Result>) =
    measure("largest gap between theory and simulation", runs.maxOf { abs(it[predictedFinalError] / it.finalError - 1) }) < 1e-6

claim("Matched tutors of 320 ms and more are weakly unstable, and the sooner the longer they are; one of 80 ms is not") {
    val lasts = listOf(320, 640, 1280, 2560).map { measure("renditions of stability at $it ms", matchedTo(it).theory.stableFor().orElse(-1)) }
    val late = measure("error at 320 ms in rendition 999,999", matchedTo(320).theory.error(999_999))
    val (short, long) = patient.runs
    agree(patient.runs) && lasts.zipWithNext().all { (a, b) -> a > b && b > 1000 } && late in about(229, 0.01) &&
        long.deteriorated && short.finalError < short.firstError / 10 && matchedTo(80).theory.stableFor().isEmpty
}

claim("The best tutor is faster than the matched one for τ* = 160 ms; for 640 ms the matched one is about the best") {
    val best = measure("best τ for 160 ms", matchedTo(160).theory.bestTutor().value)
    val faster = measure("its error with 80 ms", tutors.cell(0, 0)[0].finalError)
    val matchedError = measure("with 160 ms", tutors.cell(1, 0)[0].finalError)
    val slow = matchedTo(640)
    val least = slow.with(tutor.tau, slow.theory.bestTutor()).theory.finalError()
    agree(tutors.runs.filter { !it.diverged }) && best in 40.0..120.0 && faster < 0.8 * matchedError &&
        measure("matched over best error for 640 ms", tutors.cell(3, 1)[0].finalError / least) < 1.05
}

finding(
    "A delay of 10 or 25 ms harms students with τ* below τ1 + τ2 = 120 ms, and helps those above. It ruins only the fastest, and 50 ms harms τ* = 160 ms too",
    instead = "the conjecture that any delay ruins all students below τ1 + τ2 and helps all above",
) {
    fun ratio(student: Int, delay: Int) = delays.cell(student, delay)[0].finalError / delays.cell(student, 0)[0].finalError
    val harmed = measure("least factor on the error below", (0..2).minOf { s -> (1..2).minOf { ratio(s, it) } })
    val helped = measure("greatest above", (3..5).maxOf { s -> (1..2).maxOf { ratio(s, it) } })
    val ruined = measure("of three below, ruined by 25 ms", (0..2).count { delays.cell(it, 2)[0].deteriorated })
    agree(delays.runs) && harmed > 1 && helped < 1 && ruined == 1.0 && measure("factor at 160 ms with 50 ms", ratio(3, 3)) > 1
}
