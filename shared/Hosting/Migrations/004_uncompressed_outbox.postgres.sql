-- These rows live for a moment, so compressing them is wasted work.
alter table platform.outbox alter column body set storage external;
