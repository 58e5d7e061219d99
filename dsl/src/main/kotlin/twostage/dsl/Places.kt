package twostage.dsl

import java.nio.file.Path
import java.util.concurrent.ConcurrentHashMap
import twostage.internal.io.TextFile

/** Finds the user's file and line in a stack, for messages. */
internal object Places {
    /** Stack frames know only a file's name. */
    private val paths = ConcurrentHashMap<String, String>()

    fun remember(script: Path) {
        paths[script.fileName.toString()] = TextFile.name(script)
    }

    /** Where the script is now; "" outside one. */
    fun here(): String = of(Throwable())

    fun of(failure: Throwable): String =
        failure.stackTrace
            .firstOrNull { it.fileName?.endsWith(".kts") == true && it.lineNumber > 0 }
            ?.let { "${paths[it.fileName] ?: it.fileName}:${it.lineNumber}" }
            .orEmpty()
}
