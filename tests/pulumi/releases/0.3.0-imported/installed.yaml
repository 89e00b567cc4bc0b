# The fabric as Appia found it, from which the next design starts. Leave it as it is: the stack keeps each later
# design, and starts from this file again if it changes.

imported: true

# The zone sets in force, and the names on the switches that nothing new may take.
givenNames:
  zoneSets: { A: prod_a, B: prod_b }

# `portStates` lists the ports that have no cable here, and yet are not free.
nodes:
  - { name: san-a1, model: G610, fabric: A, domainId: 11, packs: 2 }
  - { name: san-a2, model: G610, fabric: A, domainId: 12, packs: 2 }
  - { name: san-b1, model: G610, fabric: B, domainId: 21, packs: 2 }
  - { name: san-b2, model: G610, fabric: B, domainId: 22, packs: 2 }

cables:
  - { name: san-a1-p0-san-a2-p0, a: { node: san-a1, port: 0 }, b: { node: san-a2, port: 0 } }
  - { name: san-a1-p1-san-a2-p1, a: { node: san-a1, port: 1 }, b: { node: san-a2, port: 1 } }
  - { name: san-b1-p0-san-b2-p0, a: { node: san-b1, port: 0 }, b: { node: san-b2, port: 0 } }
  - { name: db01-p0, a: { node: db01, port: 0 }, b: { node: san-a2, port: 7 } }
  - { name: db01-p1, a: { node: db01, port: 1 }, b: { node: san-b2, port: 7 } }
  - { name: esx01-p0, a: { node: esx01, port: 0 }, b: { node: san-a2, port: 4 } }
  - { name: esx01-p1, a: { node: esx01, port: 1 }, b: { node: san-b2, port: 4 } }
  - { name: esx02-p0, a: { node: esx02, port: 0 }, b: { node: san-a2, port: 5 } }
  - { name: esx02-p1, a: { node: esx02, port: 1 }, b: { node: san-b2, port: 5 } }
  - { name: esx03-p0, a: { node: esx03, port: 0 }, b: { node: san-a2, port: 6 } }
  - { name: esx03-p1, a: { node: esx03, port: 1 }, b: { node: san-b2, port: 6 } }
  - { name: pure01-ct0_fc0, a: { node: pure01, port: 0, label: ct0_fc0 }, b: { node: san-a1, port: 4 } }
  - { name: pure01-ct0_fc1, a: { node: pure01, port: 1, label: ct0_fc1 }, b: { node: san-b1, port: 4 } }
  - { name: pure01-ct1_fc0, a: { node: pure01, port: 2, label: ct1_fc0 }, b: { node: san-a1, port: 5 } }
  - { name: pure01-ct1_fc1, a: { node: pure01, port: 3, label: ct1_fc1 }, b: { node: san-b1, port: 5 } }

zones:
  - { name: z_db01_hba0_pure01, initiators: [ { node: db01, port: 0, wwpns: [ "10:00:00:10:9b:4c:2a:40" ] } ], targets: [ { node: pure01, port: 0, wwpns: [ "52:4a:93:7d:1e:5a:70:00" ] }, { node: pure01, port: 2, wwpns: [ "52:4a:93:7d:1e:5a:70:10" ] } ] }
  - { name: z_db01_hba1_pure01, initiators: [ { node: db01, port: 1, wwpns: [ "10:00:00:10:9b:4c:2a:41" ] } ], targets: [ { node: pure01, port: 1, wwpns: [ "52:4a:93:7d:1e:5a:70:01" ] }, { node: pure01, port: 3, wwpns: [ "52:4a:93:7d:1e:5a:70:11" ] } ] }
  - { name: z_esx01_hba0_pure01, initiators: [ { node: esx01, port: 0, wwpns: [ "10:00:00:10:9b:4c:2a:10" ] } ], targets: [ { node: pure01, port: 0, wwpns: [ "52:4a:93:7d:1e:5a:70:00" ] }, { node: pure01, port: 2, wwpns: [ "52:4a:93:7d:1e:5a:70:10" ] } ] }
  - { name: z_esx01_hba1_pure01, initiators: [ { node: esx01, port: 1, wwpns: [ "10:00:00:10:9b:4c:2a:11" ] } ], targets: [ { node: pure01, port: 1, wwpns: [ "52:4a:93:7d:1e:5a:70:01" ] }, { node: pure01, port: 3, wwpns: [ "52:4a:93:7d:1e:5a:70:11" ] } ] }
  - { name: z_esx02_hba0_pure01, initiators: [ { node: esx02, port: 0, wwpns: [ "10:00:00:10:9b:4c:2a:20" ] } ], targets: [ { node: pure01, port: 0, wwpns: [ "52:4a:93:7d:1e:5a:70:00" ] }, { node: pure01, port: 2, wwpns: [ "52:4a:93:7d:1e:5a:70:10" ] } ] }
  - { name: z_esx02_hba1_pure01, initiators: [ { node: esx02, port: 1, wwpns: [ "10:00:00:10:9b:4c:2a:21" ] } ], targets: [ { node: pure01, port: 1, wwpns: [ "52:4a:93:7d:1e:5a:70:01" ] }, { node: pure01, port: 3, wwpns: [ "52:4a:93:7d:1e:5a:70:11" ] } ] }
  - { name: z_esx03_hba0_pure01, initiators: [ { node: esx03, port: 0, wwpns: [ "10:00:00:10:9b:4c:2a:30" ] } ], targets: [ { node: pure01, port: 0, wwpns: [ "52:4a:93:7d:1e:5a:70:00" ] }, { node: pure01, port: 2, wwpns: [ "52:4a:93:7d:1e:5a:70:10" ] } ] }
  - { name: z_esx03_hba1_pure01, initiators: [ { node: esx03, port: 1, wwpns: [ "10:00:00:10:9b:4c:2a:31" ] } ], targets: [ { node: pure01, port: 1, wwpns: [ "52:4a:93:7d:1e:5a:70:01" ] }, { node: pure01, port: 3, wwpns: [ "52:4a:93:7d:1e:5a:70:11" ] } ] }

# One for each pair of ports that a zone joins.
routes:
  - { flow: "db01->pure01", cables: [ db01-p0, san-a1-p0-san-a2-p0, pure01-ct0_fc0 ] }
  - { flow: "db01->pure01", cables: [ db01-p0, san-a1-p0-san-a2-p0, pure01-ct1_fc0 ] }
  - { flow: "db01->pure01", cables: [ db01-p1, san-b1-p0-san-b2-p0, pure01-ct0_fc1 ] }
  - { flow: "db01->pure01", cables: [ db01-p1, san-b1-p0-san-b2-p0, pure01-ct1_fc1 ] }
  - { flow: "esx01->pure01", cables: [ esx01-p0, san-a1-p0-san-a2-p0, pure01-ct0_fc0 ] }
  - { flow: "esx01->pure01", cables: [ esx01-p0, san-a1-p0-san-a2-p0, pure01-ct1_fc0 ] }
  - { flow: "esx01->pure01", cables: [ esx01-p1, san-b1-p0-san-b2-p0, pure01-ct0_fc1 ] }
  - { flow: "esx01->pure01", cables: [ esx01-p1, san-b1-p0-san-b2-p0, pure01-ct1_fc1 ] }
  - { flow: "esx02->pure01", cables: [ esx02-p0, san-a1-p0-san-a2-p0, pure01-ct0_fc0 ] }
  - { flow: "esx02->pure01", cables: [ esx02-p0, san-a1-p0-san-a2-p0, pure01-ct1_fc0 ] }
  - { flow: "esx02->pure01", cables: [ esx02-p1, san-b1-p0-san-b2-p0, pure01-ct0_fc1 ] }
  - { flow: "esx02->pure01", cables: [ esx02-p1, san-b1-p0-san-b2-p0, pure01-ct1_fc1 ] }
  - { flow: "esx03->pure01", cables: [ esx03-p0, san-a1-p0-san-a2-p0, pure01-ct0_fc0 ] }
  - { flow: "esx03->pure01", cables: [ esx03-p0, san-a1-p0-san-a2-p0, pure01-ct1_fc0 ] }
  - { flow: "esx03->pure01", cables: [ esx03-p1, san-b1-p0-san-b2-p0, pure01-ct0_fc1 ] }
  - { flow: "esx03->pure01", cables: [ esx03-p1, san-b1-p0-san-b2-p0, pure01-ct1_fc1 ] }

# Each fabric's zones and aliases as the switches spell them. Appia edits only those that it owns.
zoneRecords:
  A:
    vendor: brocade
    zoneSet: prod_a
    zones:
      - { name: z_db01_hba0_pure01, owner: appia, members: [ { typed: db01_hba0, devices: [ "10:00:00:10:9b:4c:2a:40" ] }, { typed: pure01_ct0_fc0, devices: [ "52:4a:93:7d:1e:5a:70:00" ] }, { typed: pure01_ct1_fc0, devices: [ "52:4a:93:7d:1e:5a:70:10" ] } ] }
      - { name: z_esx01_hba0_pure01, owner: appia, members: [ { typed: esx01_hba0, devices: [ "10:00:00:10:9b:4c:2a:10" ] }, { typed: pure01_ct0_fc0, devices: [ "52:4a:93:7d:1e:5a:70:00" ] }, { typed: pure01_ct1_fc0, devices: [ "52:4a:93:7d:1e:5a:70:10" ] }, { typed: "10:00:00:10:9b:4c:2b:00", devices: [ "10:00:00:10:9b:4c:2b:00" ] } ] }
      - { name: z_esx02_hba0_pure01, owner: appia, members: [ { typed: esx02_hba0, devices: [ "10:00:00:10:9b:4c:2a:20" ] }, { typed: pure01_ct0_fc0, devices: [ "52:4a:93:7d:1e:5a:70:00" ] }, { typed: pure01_ct1_fc0, devices: [ "52:4a:93:7d:1e:5a:70:10" ] } ] }
      - { name: z_esx03_hba0_pure01, owner: appia, members: [ { typed: esx03_hba0, devices: [ "10:00:00:10:9b:4c:2a:30" ] }, { typed: pure01_ct0_fc0, devices: [ "52:4a:93:7d:1e:5a:70:00" ] }, { typed: pure01_ct1_fc0, devices: [ "52:4a:93:7d:1e:5a:70:10" ] } ] }
      - { name: z_old01_hba0_pure01, owner: other, members: [ { typed: old01_hba0, devices: [ "10:00:00:10:9b:4c:2a:50" ] }, { typed: pure01_ct0_fc0, devices: [ "52:4a:93:7d:1e:5a:70:00" ] }, { typed: pure01_ct1_fc0, devices: [ "52:4a:93:7d:1e:5a:70:10" ] } ] }
    aliases:
      - { name: db01_hba0, owner: other, devices: [ "10:00:00:10:9b:4c:2a:40" ] }
      - { name: esx01_hba0, owner: other, devices: [ "10:00:00:10:9b:4c:2a:10" ] }
      - { name: esx02_hba0, owner: other, devices: [ "10:00:00:10:9b:4c:2a:20" ] }
      - { name: esx03_hba0, owner: other, devices: [ "10:00:00:10:9b:4c:2a:30" ] }
      - { name: old01_hba0, owner: other, devices: [ "10:00:00:10:9b:4c:2a:50" ] }
      - { name: pure01_ct0_fc0, owner: other, devices: [ "52:4a:93:7d:1e:5a:70:00" ] }
      - { name: pure01_ct1_fc0, owner: other, devices: [ "52:4a:93:7d:1e:5a:70:10" ] }
    otherNames: []
    roles: { "10:00:00:10:9b:4c:2a:50": initiator, "10:00:00:10:9b:4c:2b:00": initiator }
  B:
    vendor: brocade
    zoneSet: prod_b
    zones:
      - { name: z_db01_hba1_pure01, owner: appia, members: [ { typed: db01_hba1, devices: [ "10:00:00:10:9b:4c:2a:41" ] }, { typed: pure01_ct0_fc1, devices: [ "52:4a:93:7d:1e:5a:70:01" ] }, { typed: pure01_ct1_fc1, devices: [ "52:4a:93:7d:1e:5a:70:11" ] } ] }
      - { name: z_esx01_hba1_pure01, owner: appia, members: [ { typed: esx01_hba1, devices: [ "10:00:00:10:9b:4c:2a:11" ] }, { typed: pure01_ct0_fc1, devices: [ "52:4a:93:7d:1e:5a:70:01" ] }, { typed: pure01_ct1_fc1, devices: [ "52:4a:93:7d:1e:5a:70:11" ] }, { typed: "10:00:00:10:9b:4c:2b:01", devices: [ "10:00:00:10:9b:4c:2b:01" ] } ] }
      - { name: z_esx02_hba1_pure01, owner: appia, members: [ { typed: esx02_hba1, devices: [ "10:00:00:10:9b:4c:2a:21" ] }, { typed: pure01_ct0_fc1, devices: [ "52:4a:93:7d:1e:5a:70:01" ] }, { typed: pure01_ct1_fc1, devices: [ "52:4a:93:7d:1e:5a:70:11" ] } ] }
      - { name: z_esx03_hba1_pure01, owner: appia, members: [ { typed: esx03_hba1, devices: [ "10:00:00:10:9b:4c:2a:31" ] }, { typed: pure01_ct0_fc1, devices: [ "52:4a:93:7d:1e:5a:70:01" ] }, { typed: pure01_ct1_fc1, devices: [ "52:4a:93:7d:1e:5a:70:11" ] } ] }
      - { name: z_old01_hba1_pure01, owner: other, members: [ { typed: old01_hba1, devices: [ "10:00:00:10:9b:4c:2a:51" ] }, { typed: pure01_ct0_fc1, devices: [ "52:4a:93:7d:1e:5a:70:01" ] }, { typed: pure01_ct1_fc1, devices: [ "52:4a:93:7d:1e:5a:70:11" ] } ] }
    aliases:
      - { name: db01_hba1, owner: other, devices: [ "10:00:00:10:9b:4c:2a:41" ] }
      - { name: esx01_hba1, owner: other, devices: [ "10:00:00:10:9b:4c:2a:11" ] }
      - { name: esx02_hba1, owner: other, devices: [ "10:00:00:10:9b:4c:2a:21" ] }
      - { name: esx03_hba1, owner: other, devices: [ "10:00:00:10:9b:4c:2a:31" ] }
      - { name: old01_hba1, owner: other, devices: [ "10:00:00:10:9b:4c:2a:51" ] }
      - { name: pure01_ct0_fc1, owner: other, devices: [ "52:4a:93:7d:1e:5a:70:01" ] }
      - { name: pure01_ct1_fc1, owner: other, devices: [ "52:4a:93:7d:1e:5a:70:11" ] }
    otherNames: []
    roles: { "10:00:00:10:9b:4c:2a:51": initiator, "10:00:00:10:9b:4c:2b:01": initiator }

# The names and domain IDs that the captures showed. No new switch takes one.
reserved:
  switchNames: [ san-a1, san-a2, san-b1, san-b2 ]
  domainIds: { A: [ 11, 12 ], B: [ 21, 22 ] }

# With the hosts and devices, a record of what the requirements said. Make changes there.
catalog:
  link: { cost: 60 }
  nodes:
    - { model: G610, kind: switch, ports: 24, speed: 32G, cost: 9000, portCost: 250, sharing: speed, minSpeed: 4G, buffers: 2000, license: { included: 8, step: 8, cost: 4500 }, vendor: brocade }
  illustrative: true

hosts:
  - name: db01
    ports:
      - { fabric: A, controller: "0", speed: 32G, wwpns: [ "10:00:00:10:9b:4c:2a:40" ] }
      - { fabric: B, controller: "0", speed: 32G, wwpns: [ "10:00:00:10:9b:4c:2a:41" ] }
    portCost: 0
  - name: esx01
    ports:
      - { fabric: A, controller: "0", speed: 32G, wwpns: [ "10:00:00:10:9b:4c:2a:10" ] }
      - { fabric: B, controller: "0", speed: 32G, wwpns: [ "10:00:00:10:9b:4c:2a:11" ] }
    portCost: 0
  - name: esx02
    ports:
      - { fabric: A, controller: "0", speed: 32G, wwpns: [ "10:00:00:10:9b:4c:2a:20" ] }
      - { fabric: B, controller: "0", speed: 32G, wwpns: [ "10:00:00:10:9b:4c:2a:21" ] }
    portCost: 0
  - name: esx03
    ports:
      - { fabric: A, controller: "0", speed: 32G, wwpns: [ "10:00:00:10:9b:4c:2a:30" ] }
      - { fabric: B, controller: "0", speed: 32G, wwpns: [ "10:00:00:10:9b:4c:2a:31" ] }
    portCost: 0

devices:
  - name: pure01
    ports:
      - { name: ct0_fc0, fabric: A, controller: ct0, speed: 32G, wwpns: [ "52:4a:93:7d:1e:5a:70:00" ] }
      - { name: ct0_fc1, fabric: B, controller: ct0, speed: 32G, wwpns: [ "52:4a:93:7d:1e:5a:70:01" ] }
      - { name: ct1_fc0, fabric: A, controller: ct1, speed: 32G, wwpns: [ "52:4a:93:7d:1e:5a:70:10" ] }
      - { name: ct1_fc1, fabric: B, controller: ct1, speed: 32G, wwpns: [ "52:4a:93:7d:1e:5a:70:11" ] }
    portCost: 0
