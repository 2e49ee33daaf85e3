<?xml version="1.0" encoding="UTF-8"?>
<!--
  scripts/local-cluster copies this folder for each start. In the copy, the word folder between
  two at signs becomes the cluster's folder, and each name that ends in -port a free port.
-->
<configuration>
  <property><name>fs.defaultFS</name><value>hdfs://127.0.0.1:@namenode-port@</value></property>
  <property><name>hadoop.tmp.dir</name><value>@folder@/data</value></property>

  <!-- On loopback a daemon that does not answer is not running. -->
  <property><name>ipc.client.connect.max.retries</name><value>2</value></property>

  <!-- The build brings no native libraries. -->
  <property><name>io.native.lib.available</name><value>false</value></property>
</configuration>
