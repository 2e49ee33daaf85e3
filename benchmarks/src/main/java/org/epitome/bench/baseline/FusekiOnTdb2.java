package org.epitome.bench.baseline;

import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.tdb2.DatabaseMgr;
import org.apache.jena.tdb2.loader.DataLoader;
import org.apache.jena.tdb2.loader.LoaderFactory;

/** Loads a file into a new TDB2 folder with the parallel loader, and serves it on loopback. */
public final class FusekiOnTdb2 {
  private FusekiOnTdb2() {}

  /** Takes the file and the folder, and prints the endpoint's address. */
  public static void main(String[] arguments) {
    DatasetGraph store = DatabaseMgr.connectDatasetGraph(arguments[1]);
    DataLoader loader = LoaderFactory.parallelLoader(store, (format, values) -> {});
    loader.startBulk();
    loader.load(arguments[0]);
    loader.finishBulk();
    FusekiServer server =
        FusekiServer.create().port(0).loopback(true).add("/data", store, false).start();
    System.out.println("http://localhost:" + server.getHttpPort() + "/data/sparql");
    server.join();
  }
}
