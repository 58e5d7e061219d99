// The built-in leaky, to edit. It corrects a share of each error, and forgets a share of its correction.
val mine = learnerOf("NAME") {
    can(SHIFT, DEAFEN, CHANNELS)
    fittedTo("headphones", "staircase")
    val noise = parameter("noise", 45.86); val rate = parameter("rate", 1.719e-4)
    val width = parameter("width", 100.7); val leak = parameter("leak", 2.267e-5)
    fitBetween("noise", 1, 1200); fitBetween("width", 1, 1200); fitBetween("rate", 1e-6, 1); fitBetween("leak", 1e-6, 1)
    val m = state("m", channels()); val template = state("template", firstSong())
    val motor = draws("motor"); val y = signal("y"); val steps = programSteps()
    sing {
        for (a in m.indices) {
            val offset = m[a] + noise * motor.normal()
            for (k in a * steps until (a + 1) * steps) y[k] = template[k] + offset
        }
        y
    }
    learn { heard ->
        for (a in m.indices) {
            val e = heard.meanError(a); val discount = 1 + (e / width) * (e / width)
            m[a] -= rate * e / (discount * discount) + leak * m[a]
        }
    }
}
