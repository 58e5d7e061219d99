// What makes large shifts count for less?
@file:Import("../05-shifted-feedback.exp.kts")

val unseen = headphones(rateAdult.with { seed = 11 })
val absoluteLoss = unseen.changed { it.with(tutor.loss.during("headphones"), absolute) }
changedModel("Compensation", "tutor.loss = absolute") { compensatesLikeAFinch(absoluteLoss) }
for (width in listOf(8.0, 4.0, 3.0, 2.0, 1.5, 1.0, 0.75, 0.5)) {
    val all = discounting(unseen, width)
    changedModel("Compensation", "width $width") { compensatesLikeAFinch(all) }
}
