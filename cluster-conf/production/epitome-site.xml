<?xml version="1.0" encoding="UTF-8"?>
<!--
  A starting point for about a billion triples. Copy this file into HADOOP_CONF_DIR, or name it
  with -conf. Only Epitome reads it, after the cluster's own files, so the Hadoop settings in it
  affect no other job. docs/cluster.md has the arithmetic.
-->
<configuration>
  <!-- Workers, unless the command says otherwise. They and two more containers must fit into the
       queue at once. -->
  <property><name>epitome.workers</name><value>24</value></property>
  <property><name>mapreduce.job.queuename</name><value>default</value></property>

  <!-- A worker's container. It runs a thread on each core, and 80% of the memory is heap. -->
  <property><name>epitome.worker.memory.mb</name><value>16384</value></property>
  <property><name>epitome.worker.threads</name><value>4</value></property>

  <!-- Supersteps between checkpoints. Each one writes the workers' whole state to HDFS. -->
  <property><name>epitome.checkpoint.every</name><value>30</value></property>

  <!-- How often a job is submitted again without getting further. -->
  <property><name>epitome.recoveries</name><value>3</value></property>

  <!-- How long a job waits for its containers in a busy queue. -->
  <property><name>epitome.start.timeout</name><value>30m</value></property>

  <!-- Ingest: a mapper parses this many bytes, and a reducer builds one shard of about eight
       million triples in memory. -->
  <property>
    <name>mapreduce.input.fileinputformat.split.maxsize</name>
    <value>1073741824</value>
  </property>
  <property><name>mapreduce.map.memory.mb</name><value>2048</value></property>
  <property><name>mapreduce.reduce.memory.mb</name><value>4096</value></property>
  <property><name>mapreduce.task.io.sort.mb</name><value>512</value></property>

  <!-- Throughput matters, and pauses do not, as long as they end before the ZooKeeper session. -->
  <property><name>mapreduce.map.java.opts</name><value>-XX:+UseParallelGC</value></property>
  <property><name>mapreduce.reduce.java.opts</name><value>-XX:+UseParallelGC</value></property>
  <property><name>giraph.zkSessionMsecTimeout</name><value>120000</value></property>

  <!-- A sender waits while this many of its requests are open, which bounds the memory that they
       take. -->
  <property><name>giraph.waitForRequestsConfirmation</name><value>true</value></property>
  <property><name>giraph.maxNumberOfOpenRequests</name><value>1000</value></property>
</configuration>
