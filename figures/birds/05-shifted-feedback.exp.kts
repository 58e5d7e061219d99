// Shifted feedback
@file:Import("adult.exp.kts")

val hearing = score("rate model" to rateModel()).only("headphones")
figure("shifted-feedback") { panel { benchmarkCurves(hearing, "headphones") } }
inBirds("Larger shifts in what is heard are compensated less", "the benchmark headphones") { hearing.agreesOn("headphones") }

// For the changed model a rendition stands for a day, and the syllable's target, 42 on average, for its pitch.
val cents = listOf(0, 50, 100, 150, 300)
fun headphones(bird: Experiment) = sweep(bird.then("headphones", 14)) {
    vary(feedback.shift.during("headphones"), cents.map { 42 * (2.0.pow(it / 1200.0) - 1) })
    seeds = birds
}

fun ClaimScope.compensatesLikeAFinch(all: Sweep) = listOf(57, 37, 19, 3).mapIndexed { k, inBirds ->
    val shift = all.cell(k + 1).first()[feedback.shift.during("headphones")]
    val percent = difference("% of ${cents[k + 1]} cents", all.cell(k + 1), all.cell(0)) { -100 * it.lateMean("headphones") / shift }
    abs(percent.mean - inBirds) < 15
}.all { it }

// Errors well beyond the width count for less and less.
fun discounting(all: Sweep, width: Double) = all.changed {
    it.with(tutor.loss.during("headphones"), lossOf { output, target -> width * width / 2 * ln(1 + ((output - target) / width).pow(2)) })
}
val robust = discounting(headphones(rateAdult), width = 1.0)
figure("shifted-feedback-changed") { panel { curve(robust, windowChange(over = "headphones")); xLabel = "Shift heard" } }
changedModel("Shifts of 50, 100, 150 and 300 cents are compensated by 57, 37, 19 and 3%, each within 15", "a loss that discounts errors beyond 1, which is 40 cents") { compensatesLikeAFinch(robust) }
