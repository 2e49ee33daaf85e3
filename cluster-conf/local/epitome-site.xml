<?xml version="1.0" encoding="UTF-8"?>
<!--
  Epitome's and Giraph's settings for the local cluster. docs/cluster.md lists them all.
-->
<configuration>
  <property><name>epitome.workers</name><value>2</value></property>

  <!-- Waiting for containers is pointless here, unless another job is running. -->
  <property><name>epitome.start.timeout</name><value>120s</value></property>

  <!-- Giraph's defaults start some eighty network threads in each task. -->
  <property><name>giraph.nettyServerThreads</name><value>1</value></property>
  <property><name>giraph.nettyClientThreads</name><value>1</value></property>
  <property><name>giraph.nettyServerUseExecutionHandler</name><value>false</value></property>
  <property><name>giraph.nettyClientUseExecutionHandler</name><value>false</value></property>
  <property><name>giraph.channelsPerServer</name><value>1</value></property>
</configuration>
