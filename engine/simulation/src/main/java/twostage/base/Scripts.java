package twostage.base;

import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import twostage.InputException;

/** Reads scripts. The DSL's module provides this as a service. */
public interface Scripts {
  /** What a script declares. While its sources stay as they are, these are the same objects. */
  List<Object> values(Path script);

  /** Those of one type. */
  static <T> List<T> read(Path script, Class<T> type) {
    TextFile.requireFile(script);
    return ServiceLoader.load(Scripts.class, Scripts.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "reading " + TextFile.name(script) + " needs the module twostage-dsl"))
        .values(script.toAbsolutePath().normalize())
        .stream()
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }
}
