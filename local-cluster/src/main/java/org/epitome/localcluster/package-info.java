/** Internal. HDFS and YARN in one process on loopback, for {@code scripts/local-cluster}. */
package org.epitome.localcluster;
