// Figure 4. A limit on the tutor's firing rate slows learning, and can make it sequential.

val unlimited = rateModel { plasticity { alpha = 0 } }
val limited = unlimited.with { tutor { saturating = true } }
val longMemory = limited.with { plasticity { alpha = 24 } }

figure("figure4") {
    caption = """
        The tutor's rate is kept within 80 Hz of θ. A: a rule without timing learns later with that limit,
        but as well. B: with a long-memory tutor, the program is learned from its start onward."""
    panel("A") {
        title = "α = 0"
        learningCurve("saturating tutor" to limited, "linear tutor" to unlimited, inset = output(channel = 0))
    }
    panel("B") {
        title = "α = 24, saturating tutor"
        output(longMemory, channel = 0, renditions = listOf(0, 16, 33, last))
    }
}

video("video3", limited, "The saturating tutor of Figure 4A.")
video("video4", longMemory, "The run of Figure 4B.")

// The authors' linear run dips to 0.72 at rendition 50 alone; its mean over renditions 48 to 52 is 0.85.
claim("Saturation slows learning: about 8.2 against 0.85 around rendition 50") {
    val slow = measure("saturating", limited.errorAt(48..52))
    val fast = measure("linear", unlimited.errorAt(48..52))
    slow in about(8.2) && fast in about(0.85)
}

claim("It hardly changes the final accuracy: about 0.61 against 0.55") {
    val with = measure("saturating", limited.lateError)
    val without = measure("linear", unlimited.lateError)
    with in about(0.61) && without in about(0.55)
}

// Not at every moment: near rendition 33 the last third draws level, and then it falls behind again.
claim("With a long memory, early parts of the program are learned first") {
    listOf(16, 50, last).map { r ->
        fun left(from: Time, until: Time) = longMemory.errorAt(r, from, until) / longMemory.errorAt(0, from, until)
        val moment = if (r == last) "the end" else "rendition $r"
        val early = measure("share of the error left in the first third at $moment", left(0.ms, 200.ms))
        early < 1 && early < measure("in the last third at $moment", left(400.ms, 600.ms))
    }.all { it }
}

claim("That run ends at an error of about 3.1") { measure("late error", longMemory.lateError) in about(3.1) }
