/** @jsxImportSource react */
import { type HexMap, type Position, generateMap } from 'hexscape';
import { StrictMode, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { MapCanvas } from './map-canvas';

const newWorld = (seed?: number) => generateMap({ columns: 40, rows: 30, settlements: true, seed });

function App({ firstMap }: { firstMap: HexMap }) {
  const [map, setMap] = useState(firstMap);
  const [isShown, setShown] = useState(true);
  const [grid, setGrid] = useState(false);
  const [cell, setCell] = useState<Position | null>(null);

  return (
    <>
      <header>
        <button onClick={() => newWorld().then(setMap)}>New world</button>
        <label>
          <input type="checkbox" checked={grid} onChange={() => setGrid(!grid)} /> Grid
        </label>
        <label>
          <input type="checkbox" checked={isShown} onChange={() => setShown(!isShown)} /> Show the map
        </label>
        <output>{cell ? `Column ${cell.column}, row ${cell.row}` : 'Click a cell.'}</output>
      </header>
      {isShown && <MapCanvas map={map} grid={grid} onPick={setCell} />}
    </>
  );
}

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <App firstMap={await newWorld(1)} />
  </StrictMode>,
);
