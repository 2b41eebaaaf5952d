-- These rows live for a moment, so compressing them is wasted work.
alter table scoring.uncounted alter column observations set storage external;
