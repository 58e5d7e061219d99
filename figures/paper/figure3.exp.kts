// Figure 3. A student learns when its tutor's memory matches its plasticity rule, and a tutor
// whose memory is much too short makes it worse.
@file:Import("maps.exp.kts")

val rateRule = rateModel { plasticity { alpha = 0 } }
val timingRule = rateModel { plasticity { alpha = 7 } }
val mismatch = mapOver(rateModel())

figure("figure3") {
    caption = """
        Rate model. A, B: a rule without and with timing, each with its matched tutor. The insets show
        one channel in the renditions that are marked, and its target dashed. C: the error after 1,000
        renditions for every pair of student and tutor; matched pairs lie on the diagonal. D: the
        learning curve of each of those pairs."""
    panel("A") {
        title = "α = 0, tutor’s τ = 40 ms"
        learningCurve(rateRule, inset = output(channel = 0, renditions = listOf(0, 4, 8, last)))
    }
    panel("B") {
        title = "α = 7, tutor’s τ = 320 ms"
        learningCurve(timingRule, inset = output(channel = 0, renditions = listOf(0, 16, 33, last)))
    }
    panel("C") { heatmap(mismatch, finalError, logScale = true, range = errorColours) }
    panel("D") { grid(mismatch) }
}

video("video1", rateRule, "The run of Figure 3A.")
video("video2", timingRule, "The run of Figure 3B.")

claim("Errors start between 12 and 19") { measure("first error", rateRule.firstError) in 12.0..19.0 }

claim("The rule without timing learns, to an error of about 0.55") {
    measure("late error", rateRule.lateError) in about(0.55)
}

claim("The timing rule learns, to an error of about 1.5") {
    measure("late error", timingRule.lateError) in about(1.5)
}

claim("Matched tutors teach every student") {
    measure("worst error on the diagonal", mismatch.diagonal.worst()) < 1.2
}

claim("A tutor 16 or more times too fast makes the error explode") {
    measure("runs that did not diverge", mismatch.offDiagonal(sixteenTimesTooFast).count { !it.diverged }) == 0.0
}

claim("A tutor 4 or 8 times too fast often does") {
    measure("share that got worse", mismatch.offDiagonal(fourOrEightTimesTooFast).shareWorse()) > 1.0 / 3
}

claim("A slow tutor only slows learning") {
    val slow = mismatch.offDiagonal(tooSlow)
    val left = measure("mean share of the first error left", slow.shareLeft())
    val matchedLeft = measure("with matched tutors", mismatch.diagonal.shareLeft())
    measure("share that got worse", slow.shareWorse()) == 0.0 && left < 0.5 && left > matchedLeft
}
