// Which tutor is best for each student? The dashed line is the paper's matched tutor.
val pairs = sweep(rateModel()) {
    vary(plasticity.matchedTau, doublings(from = 40.ms, count = 6))
    vary(tutor.tau, doublings(from = 10.ms, count = 10))
    seeds = 3
}
val best = table(pairs, lateError).meanOver(seed).lowest(lateError, over = tutor.tau)
    .derive("matched", from = plasticity.matchedTau) { it }
figure("best-tutor") {
    panel { logScale = true; points(best, plasticity.matchedTau, tutor.tau); reference(best, plasticity.matchedTau, "matched") }
}
