// Pitch training by noise
@file:Import("adult.exp.kts")

val trained = withAndWithoutNoise(adult.then("noise", 1000))

figure("pitch-training") {
    caption = "Noise plays whenever pitch is below its recent median, beside the same birds without noise."
    panel("A") { windowCurve(trained); xRange = 7000..9000; yLabel = "Pitch" }
    panel("B") { compare(trained, windowChange(over = "noise")) }
}

inBirds("Pitch moves away from the noise, when that hits low pitches", "Tumer and Brainard 2007") {
    effect("shift", trained) { it.lateMean("noise") }.low > 0
}

// A rise alone could be the circuit's answer to noise on any pitch, so the other direction is tested too.
val lowered = withAndWithoutNoise(adult.then("noise", 1000) { noise { escape = down } })
figure("pitch-training-down") {
    caption = "Noise plays whenever pitch is above its recent median, beside the same birds without noise."
    panel("A") { windowCurve(lowered); xRange = 7000..9000; yLabel = "Pitch" }
    panel("B") { compare(lowered, windowChange(over = "noise")) }
}
inBirds("Pitch also moves down, when the noise hits high pitches", "Tumer and Brainard 2007") {
    effect("shift", lowered) { it.lateMean("noise") }.high < 0
}

val returning = adultOn("return")
inBirds("Pitch returns once the noise stops", "the benchmark return") { returning.agreesOn("return") }
