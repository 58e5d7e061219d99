// A new song, and lost conductors
@file:Import("adult.exp.kts")

val grown = spikingModel { renditions = 600 }
val newSong = targetOf(600.ms, channels = 2) { channel, t -> 70 * sin(PI * t / 600) * (0.6 + 0.4 * cos(t / 50 + 3 * channel)) }
fun relearning(change: Settings.() -> Unit) = sweep(
    "no plasticity" to grown.then("after", 600) { change(); plasticity { rate = 0 } },
    "plastic" to grown.then("after", 600, change),
) { seeds = 20 }
val taught = relearning { program { target = newSong } }
val damaged = relearning { conductor { lesioned = 0.1 } }

figure("relearning") {
    caption = "The spiking model with an error tutor, beside the same birds with their plasticity stopped, over 20 seeds."
    panel("A") { title = "A new song"; learningCurve(taught) }
    panel("B") { title = "A tenth of the conductors lost"; learningCurve(damaged) }
}

fun ClaimScope.recovers(both: Sweep): Boolean {
    val before = measure("error before", both.cell(1)) { it.meanError(540, 599) }
    val harm = measure("without plasticity", both.cell(0)) { it.lateError } - before
    val gain = difference("gained by plasticity", both.cell(0), both.cell(1)) { it.lateError }
    return harm > 0 && gain.low > 0 && gain.mean > 2 * harm / 3
}

inBirds("Song recovers after a tenth of HVC is lost; two thirds of the harm must go", "PubMed Central, article PMC3400431") { recovers(damaged) }
prediction("A grown circuit learns a new song") { recovers(taught) }
