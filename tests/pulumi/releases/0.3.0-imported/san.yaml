# Who is plugged in, and who needs what. `appia import` read it from the switches, and installed.yaml says how it
# is cabled and zoned. Edit this file to change the fabric.
# Check each comment that starts with "Guess" or "Relaxed".

# What may be bought as the fabric grows. The built-in prices are illustrative.
catalog: brocade

policy:
  # Relaxed: one cable joins san-b1 to san-b2. Remove this line to plan a second.
  minIsls: 1

zoning:
  vendor: brocade
  # Guess: most zones are like this, and new ones will be. Once the stack is up, another style makes every zone
  # again.
  style: per-device

# For what is named from here on. Nothing is renamed.
names:
  # Guess: 8 of 8 zones are named so.
  zone: "z_{host}_{hostPort}_{device}"
  # Guess: 12 of 12 aliases are named so.
  alias: "{name}_{port}"
  # Guess: 8 of 8 hosts' ports are called so in their aliases.
  hostPort: "hba{n}"

devices:
  - name: pure01
    speed: 32G
    ports:
      - { name: ct0_fc0, fabric: A, controller: ct0, wwpns: "52:4a:93:7d:1e:5a:70:00" }
      - { name: ct0_fc1, fabric: B, controller: ct0, wwpns: "52:4a:93:7d:1e:5a:70:01" }
      - { name: ct1_fc0, fabric: A, controller: ct1, wwpns: "52:4a:93:7d:1e:5a:70:10" }
      - { name: ct1_fc1, fabric: B, controller: ct1, wwpns: "52:4a:93:7d:1e:5a:70:11" }

# Unless a port says otherwise, even ports are in fabric A and odd ones in B. Speeds are as negotiated.
hosts:
  - { name: app01, ports: 2, speed: 32G, wwpns: ["10:00:00:10:9b:4c:2c:00", "10:00:00:10:9b:4c:2c:01"] }
  - { name: db01, ports: 2, speed: 32G, wwpns: [ "10:00:00:10:9b:4c:2a:40", "10:00:00:10:9b:4c:2a:41" ] }
  - { name: esx01, ports: 2, speed: 32G, wwpns: [ "10:00:00:10:9b:4c:2a:10", "10:00:00:10:9b:4c:2a:11" ] }
  - { name: esx02, ports: 2, speed: 32G, wwpns: [ "10:00:00:10:9b:4c:2a:20", "10:00:00:10:9b:4c:2a:21" ] }
  - { name: esx03, ports: 2, speed: 32G, wwpns: [ "10:00:00:10:9b:4c:2a:30", "10:00:00:10:9b:4c:2a:31" ] }

# Who is zoned to what. A bandwidth of 0 asks for access alone: put in MB/s, or measure it with `appia traffic`.
# No flow is made of 2 zones, which Appia leaves alone: z_old01_hba0_pure01 and z_old01_hba1_pure01. Each lacks
# its host or its storage, which is not logged in or not imported.
flows:
  - { host: app01, device: pure01, bandwidth: 200 }
  - { host: db01, device: pure01, bandwidth: 0 }
  - { host: "esx[01-03]", device: pure01, bandwidth: 0 }

# The aliases on the switches, which are never renamed or deleted. A null is zoned by its bare WWPN.
aliases:
  "10:00:00:10:9b:4c:2a:40": db01_hba0
  "10:00:00:10:9b:4c:2a:41": db01_hba1
  "10:00:00:10:9b:4c:2a:10": esx01_hba0
  "10:00:00:10:9b:4c:2a:11": esx01_hba1
  "10:00:00:10:9b:4c:2a:20": esx02_hba0
  "10:00:00:10:9b:4c:2a:21": esx02_hba1
  "10:00:00:10:9b:4c:2a:30": esx03_hba0
  "10:00:00:10:9b:4c:2a:31": esx03_hba1
  "52:4a:93:7d:1e:5a:70:00": pure01_ct0_fc0
  "52:4a:93:7d:1e:5a:70:01": pure01_ct0_fc1
  "52:4a:93:7d:1e:5a:70:10": pure01_ct1_fc0
  "52:4a:93:7d:1e:5a:70:11": pure01_ct1_fc1
