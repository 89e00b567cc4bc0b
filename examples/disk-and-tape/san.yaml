# Backup servers read from disk on two ports and write to tape on two others, so disk traffic never stalls a drive.
catalog: cisco
policy: { headroom: 20% }

hosts:
  - { name: "app[1-4]", ports: 2, speed: 32G }
  - name: "backup[1-2]"
    speed: 32G
    ports:
      - { name: disk-a, fabric: A }
      - { name: disk-b, fabric: B }
      - { name: tape-a, fabric: A }
      - { name: tape-b, fabric: B }

devices:
  - { name: array1, ports: 4, speed: 32G, controllers: 2 }
  # A drive has one port, so it is in one fabric.
  - { name: "drive[1-2]", speed: 8G, ports: [{ fabric: A }] }
  - { name: "drive[3-4]", speed: 8G, ports: [{ fabric: B }] }

flows:
  - { host: "app[1-4]", device: array1, bandwidth: 500 }
  - { host: "backup[1-2]", device: array1, bandwidth: 1.2 GB/s, hostPorts: [disk-a, disk-b] }
  - { host: "backup[1-2]", device: "drive[1-2]", bandwidth: 300, fabric: A, hostPorts: [tape-a] }
  - { host: "backup[1-2]", device: "drive[3-4]", bandwidth: 300, fabric: B, hostPorts: [tape-b] }
