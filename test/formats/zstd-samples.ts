// Node 20 cannot write zstd, so these were packed by the zstd command.

/** SMALL_TILES as one segment of known length with no checksum, as Tiled writes it. */
export const SMALL_ZSTD = 'KLUv/SAwBQEAsAEAAAACAAAAAwACgAEABwAAAAEAAAADALg9M/cdABI=';
export const SMALL_TILES = [1, 2, 3, 0, 2, 2, 0x80000003, 1, 0, 0, 7, 1];
/** 90,000 tiles that count from 1 to 7 over and over, as a stream of three blocks with a checksum. */
export const STREAMED_ZSTD =
  'KLUv/QRYJAEA4AEAAAACAAAAAwAAAAQAAAAFAAAABgAAAAcAAAABAIT/fz6dTAAACAIBAPz/ORACTQAACAMBADx+ORACp2mtQw==';
