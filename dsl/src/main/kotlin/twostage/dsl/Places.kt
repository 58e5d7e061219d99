package twostage.dsl

import java.nio.file.Path
import java.util.concurrent.ConcurrentHashMap
import org.objectweb.asm.ClassReader
import org.objectweb.asm.tree.ClassNode
import twostage.internal.io.TextFile

/** Finds the user's file and line in a stack, for messages. */
internal object Places {
    /** Stack frames know only a file's name. */
    private val paths = ConcurrentHashMap<String, String>()

    fun remember(script: Path) {
        paths[script.fileName.toString()] = TextFile.name(script)
    }

    /**
     * By class, the caller's line for each line of a library function that was compiled into it.
     */
    private val callers = ConcurrentHashMap<String, Map<Int, Int>>()

    /** Kotlin numbers such lines past the file's end, and lists them as CALLER#FILE:FIRST,COUNT. */
    fun remember(classes: List<ByteArray>) {
        for (bytes in classes) {
            val node = ClassNode().also { ClassReader(bytes).accept(it, ClassReader.SKIP_CODE) }
            callers[node.name.replace('/', '.')] =
                Regex("(?m)^(\\d+)#\\d+(?:,\\d+)?:(\\d+)(?:,(\\d+))?$")
                    .findAll(node.sourceDebug.orEmpty().substringAfter("*S KotlinDebug", ""))
                    .flatMap { found ->
                        val (caller, first, count) = found.destructured
                        (0..<(count.toIntOrNull() ?: 1)).map {
                            first.toInt() + it to caller.toInt()
                        }
                    }
                    .toMap()
        }
    }

    /** Where the script is now; "" outside one. */
    fun here(): String = of(Throwable())

    fun of(failure: Throwable): String =
        failure.stackTrace
            .firstOrNull { it.fileName?.endsWith(".kts") == true && it.lineNumber > 0 }
            ?.let {
                "${paths[it.fileName] ?: it.fileName}:${callers[it.className]?.get(it.lineNumber) ?: it.lineNumber}"
            }
            .orEmpty()
}
