package org.epitome.api;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.epitome.io.result.ResultFiles;
import org.epitome.io.storage.Location;
import org.epitome.report.page.ReportPage;

/** The files of a result, on whichever file system it lies. */
public final class ResultFolder {
  private final ResultFiles files;

  ResultFolder(Location folder) {
    this(new ResultFiles(folder));
  }

  private ResultFolder(ResultFiles files) {
    this.files = files;
  }

  /** The result at a path, or at a URI of a Hadoop file system. */
  public static ResultFolder at(String name) throws IOException {
    return new ResultFolder(ResultFiles.at(name));
  }

  public boolean has(String file) throws IOException {
    return files.has(file);
  }

  /** A file's bytes, also if it was left as a folder of parts. */
  public InputStream open(String file) throws IOException {
    return files.open(file);
  }

  public OutputStream create(String file) throws IOException {
    return files.create(file);
  }

  /** Adds {@code report.html}, if this kind of result has a page. */
  public void addPage(String title) throws IOException {
    ReportPage.addTo(files, title);
  }

  @Override
  public String toString() {
    return files.toString();
  }
}
