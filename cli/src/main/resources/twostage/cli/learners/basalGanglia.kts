// The built-in basalGanglia, to edit. The manual's page on learners has its equations.
val mine = learnerOf("NAME") {
    can(NOISE, SHIFT, DEAFEN, SILENCE, BLOCK, NEUTRALIZE, CHANNELS)
    fittedTo("variability", "late-noise", "return", "consolidation", "headphones", "staircase")
    val exploration = parameter("exploration", 44); val motorNoise = parameter("motorNoise", 34)
    val wobble = Wobble(this, parameter("noiseTau", 30.ms)); val readout = filter("readoutTau", 25.ms)
    val width = parameter("width", 90); val noiseCost = parameter("noiseCost", 2.4)
    val body = parameter("body", 1.9); val bodyWidth = parameter("bodyWidth", 56); val settling = 1 / parameter("habit", 8300)
    parameter("memory", 50); val critic = Critic(this, filter("traceTau", 64.ms), "memory")
    val tutorRate = parameter("tutorRate", 0.0083); val efference = parameter("efference", 1); val studentRate = parameter("studentRate", 0.00047)
    val alpha = parameter("alpha", 0); val first = filter("tau1", 80.ms); val second = filter("tau2", 40.ms)
    assume("noiseTau", "readoutTau", "memory", "efference", "alpha", "tau1", "tau2")
    for (name in listOf("exploration", "motorNoise", "width", "bodyWidth")) fitBetween(name, 1, 1200)
    fitBetween("noiseCost", 1e-3, 1e3); fitBetween("body", 1e-3, 1e3); fitBetween("habit", 1, 1e6); fitBetween("traceTau", 1, 1000)
    fitBetween("tutorRate", 1e-6, 1); fitBetween("studentRate", 1e-6, 1)

    val hvc = Conductors(this); val losses = Losses(this); val tutor = draws("tutor"); val motor = draws("motor")
    val w = state("student", hvc.means(firstSong())); val v = state("tutor", hvc.count()); val usual = state("usual", firstSong())
    val reaches = !tutorIsSilent() && !tutorIsBlocked()
    val bias = if (reaches && !tutorIsNeutral()) v else DoubleArray(v.size); val drive = DoubleArray(v.size)
    val xi = signal("xi"); val zeta = signal("zeta"); val y = signal("y"); val unusual = signal("unusual"); val q = signal("q", heardSteps())
    val known = signal("known"); val g1 = signal("g1"); val g2 = signal("g2")

    sing {
        wobble.draw(tutor, if (reaches) exploration else 0.0, xi, motor, motorNoise, zeta)
        for (i in w.indices) drive[i] = w[i] + bias[i]
        hvc.drive(drive, xi, zeta, readout, y); y
    }
    if (!tutorIsSilent()) learn { heard ->
        for (k in y.indices) { unusual[k] = y[k] - usual[k]; usual[k] += unusual[k] * settling }
        losses.judge(heard, noiseCost, width, body, unusual, bodyWidth, q)
        if (alpha == 0.0) hvc.addTraces(w, studentRate, xi, bias, second) else {
            hvc.spread(bias, g1); g1.add(xi); g1.copyInto(g2); first.backwards(g1); second.backwards(g2)
            g1.scale(alpha); g1.add(g2, 1 - alpha); hvc.addMeans(w, studentRate, g1)
        }
        for (k in y.indices) known[k] = xi[k] + efference * zeta[k]
        if (!tutorIsNeutral()) critic.reward(q, known, hvc, v, tutorRate)
    }
    split(hvc.sung(bias, readout), hvc.sung(w, readout))
}
