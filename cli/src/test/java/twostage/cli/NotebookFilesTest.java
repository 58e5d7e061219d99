package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The runner keeps what a notebook has, and follows Jupyter's tags. */
class NotebookFilesTest extends InProcess {
  private JsonObject executed(String name) throws IOException {
    ok("notebook", "@" + name + ".ipynb", "--out=@out", "--store=@store");
    return JsonParser.parseString(read("out/" + name + ".ipynb")).getAsJsonObject();
  }

  private static List<String> each(JsonObject notebook, String field) {
    return notebook.getAsJsonArray("cells").asList().stream()
        .map(cell -> cell.getAsJsonObject().get(field).toString())
        .toList();
  }

  @BeforeEach
  void copyNotebooks() throws IOException {
    fault("13-ipynb");
  }

  @Test
  void picturesAreEmbeddedHoweverTheirNamesAreWrittenOrElseNamed() throws IOException {
    executed("image");
    assertThat(read("out/image.html").split("src=\"data:image/png", -1)).hasSize(3);
    write(
        "a.ipynb",
        """
        {"nbformat": 4, "cells": [{"cell_type": "code", "source": "1"}, {"cell_type": "markdown",
         "source": "![](attachment:a%20b.png) ![](my%20plot.png?raw=1) ![](gone.png)",
         "attachments": {"a b.png": {"image/png": "AAAA"}}}]}""");
    assertThat(ok("notebook", "@a.ipynb", "--out=@a").err())
        .contains("'gone.png' is missing")
        .hasLineCount(1);
    assertThat(read("a/a.html")).contains("data:image/png;base64,AAAA\"");
  }

  @Test
  void idsAndMetadataAreKeptAndNewIdsAreUnique() throws IOException {
    JsonObject kept = executed("ids");
    assertThat(each(kept, "id")).containsExactly("\"my-sum\"");
    assertThat(kept.get("metadata").toString()).contains("My study", "A. Finch");
    write(
        "a.ipynb",
        """
        {"nbformat": 4, "cells": [{"cell_type": "raw", "source": ""},
         {"cell_type": "code", "id": "cell-1", "source": ""}, {"cell_type": "raw", "id": "cell-1", "source": ""}]}""");
    assertThat(each(executed("a"), "id"))
        .doesNotHaveDuplicates()
        .element(1)
        .isEqualTo("\"cell-1\"");
  }

  @Test
  void tagsSkipACellOrExpectItsError() throws IOException {
    assertThat(each(executed("skip"), "outputs")).containsExactly("[]");
    List<String> outputs = each(executed("raises"), "outputs");
    assertThat(outputs.get(0)).contains("NumberFormatException");
    assertThat(outputs.get(1)).contains("\"text/plain\":\"2\"");
  }

  @Test
  void eitherVariableOfADeclarationCanBeSet() throws IOException {
    fault("17-two-variables-a-line");
    ok("notebook", "@two.md", "-p", "gain=1", "--out=@out");
    assertThat(read("out/two.ipynb")).contains("\"1.0 2.0\\n\"");
    ok("notebook", "@two.md", "-p", "offset=3", "--out=@out");
    assertThat(read("out/two.ipynb")).contains("\"0.5 3.0\\n\"");
  }
}
