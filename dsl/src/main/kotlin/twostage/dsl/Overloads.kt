package twostage.dsl

/**
 * When no form of a function fits a call, Kotlin blames an argument for each form that wants
 * another type, and says nothing of the form whose fault is an argument that it does not have. This
 * gives that cause instead. [call] is the script's text from the function's name on.
 */
internal fun explainOverloads(message: String, call: () -> String): String {
    val forms = Regex("(?m)^fun .*").findAll(message).map { it.value }.toList()
    val unblamed = forms.filter { !it.endsWith(":") }
    if (!message.startsWith("None of the following") || unblamed.isEmpty()) return message
    val known = forms.flatMap { Regex("(\\w+): ").findAll(it) }.map { it.groupValues[1] }
    val text = call()
    val unknown = namedArguments(text).filter { it !in known }
    val fault =
        if (unknown.isEmpty()) "cannot take all these arguments"
        else "has no argument " + unknown.joinToString(" or ") { "'$it'" }
    val wanted = unblamed.joinToString(" or ") { it.removePrefix("fun ").substringBeforeLast(": ") }
    return "${text.takeWhile(Char::isLetterOrDigit)} $fault; it is called as $wanted"
}

/** The names before an equals sign within a call's own brackets. */
private fun namedArguments(call: String): List<String> {
    var depth = 0
    val names = mutableListOf<String>()
    for (token in Regex("\"(?:\\\\.|[^\"\\\\])*+\"|[({)}]|(\\w+)\\s*=(?!=)").findAll(call)) {
        when (token.value) {
            "(",
            "{" -> depth++
            ")",
            "}" -> if (--depth <= 0) break
            else -> if (depth == 1) names += listOfNotNull(token.groups[1]?.value)
        }
    }
    return names
}
